import { spelledOut } from '../../base/notation';

/** The words that PRISM or Storm keeps for itself. */
export const PRISM_WORDS =
  'A bool C ceil clock const csg ctmc ctmdp deadlock double dtmc E endinit endinvariant endmodule endobservables ' +
  'endplayer endrewards endsystem F false filter floor formula func G global I init int invariant label log lts ma max ' +
  'maxmax maxmin mdp min minmax minmin mod module multi nondeterministic observable observables of P player Pmax ' +
  'Pmaxmax Pmaxmin Pmin Pminmax Pminmin pomdp popta pow prob probabilistic pta R rate rewards Rmax Rmaxmax Rmaxmin ' +
  'Rmin Rminmax Rminmin round S smg stochastic system true U W X';

/** Hands out identifiers in ASCII, each as near as it can be to the name that is asked for. */
export class Identifiers {
  private readonly taken: Set<string>;
  private readonly suffixes = new Map<string, number>();

  /** @param reserved words, parted by spaces. */
  constructor(reserved: string) {
    this.taken = new Set(reserved.split(' '));
  }

  take(name: string): string {
    const plain = spelledOut(name).normalize('NFKD').replace(/\p{M}/gu, '').replace(/\W+/g, '_').slice(0, 80);
    const stem = /^[A-Za-z]/.test(plain) ? plain : `n${plain}`;
    let identifier = stem;
    for (let suffix = this.suffixes.get(stem) ?? 0; this.taken.has(identifier); this.suffixes.set(stem, suffix))
      identifier = `${stem}_${++suffix}`;
    this.taken.add(identifier);
    return identifier;
  }
}
