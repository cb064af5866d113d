/** Names that SHARPE accepts in an exported script. */
import { Identifiers } from '../common/identifiers';
import { FUNCTIONS, QUERIES } from './formula';

/** A run of SHARPE stops where one of these names a value, a model or a state. */
const KEYWORDS = [
  'acos alloc analyze and asin atan basic bdd bidirect bind block cgen chain cimpt comp cond constants corth cos cube',
  'debug default dep dist echo eigen else elseif end epsilon epsilons etok etokt etoku etrack eval exit expo expr factor',
  'factorlimit fastmttf fetok findeigen format fprempty ftput ftree func futil gen graph grepeat gspn help if imag',
  'include ind inf info kofn lcdf loop ltimep markov minpaths mpfqn mqlength mrtime mstree mtput mtta mttf multpath mutil',
  'nand nkofn none nor not off on or parallel pcont petri pfqn phnew phold pinf pms poly pqcdf prempty premptyt premptyu',
  'printmarkov priority ptrack qlength pzero readprobs relgraph repeat rmean rtime rtimep rvariance semimark series sor',
  'sorteigen spgraph srn srn_cexrt srn_exrss srn_exrt ss_unavail sum tavetokt tavtputt tgen tput tputt tputu transfer type',
  'uncond uniform util utilt utilu var verbose voronoi weibull while zero',
  ...Object.keys(QUERIES),
  ...FUNCTIONS.keys(),
].join(' ');

/** SHARPE keeps 30 characters of a name. This leaves room for the number that tells two names apart. */
const LONGEST_STEM = 22;

export class ScriptNames {
  private readonly identifiers: Identifiers;

  /** @param areStates reserves the capitalised keywords too, since a state starts a line as a statement does. */
  constructor(areStates = false) {
    const capitalised = areStates ? KEYWORDS.replace(/\b\w/g, (letter) => letter.toUpperCase()) : '';
    this.identifiers = new Identifiers(`${KEYWORDS} ${KEYWORDS.toUpperCase()} ${capitalised}`);
  }

  take(name: string): string {
    return this.identifiers.take(new Identifiers('').take(name).slice(0, LONGEST_STEM));
  }
}
