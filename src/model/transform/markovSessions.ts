/** Sessions on chains and nets that are made from other models. They need no waiting, since their code is imported here. */
import type { Model } from '../document/model';
import { compiledChain } from '../kinds/chain/compiledModel';
import { compiledNet } from '../kinds/net/compiledModel';
import type { ChainOptions } from '../session/chainCache';
import { answerDerived } from '../session/derivedCalls';
import { Session } from '../session/session';
import { UnboundedNet } from '../unbounded/unboundedNet';
import { netOf } from './fixedParameters';

export const chainSession = (chain: Model, options: ChainOptions): Session =>
  new Session(chain, { compile: compiledChain, answerDerived }, options);

export const netSession = (net: Model, options: ChainOptions): Session =>
  new Session(net, { compile: compiledNet, answerDerived, UnboundedNet }, options);

/** The session itself for a chain or a net. Any other kind gives one on its equivalent net, which stands on its own. */
export const markovSession = (session: Session): Session =>
  session.specializedSolver() ? netSession(netOf(session), session.options) : session;
