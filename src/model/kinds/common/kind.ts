import type { KindFile } from '../../document/kindFile';
import type { Arc, Model, Node } from '../../document/model';
import type { Appearance, ArrangedAppearance } from '../../drawing/appearance';
import type { TokenGame } from '../../simulation/tokenGame';
import type { Compiler } from './compiledModel';
import type { Editing } from './editing';

/** A group of elements that the table of a reward can list. */
export interface RewardEarners {
  heading: string;
  /** Completes "reward …" in an empty field, as "per token" does. */
  per: string;
  elements: (Node | Arc)[];
}

/** The words that the screen uses for a kind. */
export interface Vocabulary {
  /** The heading above its examples. */
  family: string;
  /** The name of the mean of what a node holds, such as "Mean tokens". */
  meanLabel: string;
  /** What the status line says when the chain has a single state. */
  singleState?: string;
  /** It is shown while the model has no reward. */
  rewardHint: string;
  /** It is shown while the model has no measure. */
  measureHint: string;
  /** Those that earn over time come first, and then those that earn by firing. @param perTime is "per step" or "per unit of time". */
  rewardEarners(model: Model, perTime: string): RewardEarners[];
}

/** The words that chains and nets share. */
export const MARKOV_VOCABULARY = {
  rewardHint: `Attach a cost, a power or "up" to the model's states and firings.`,
  measureHint: 'Ask for a probability or a mean time, as a textbook would.',
};

/** How one kind of model is stored, drawn, edited and spoken of. What solves it is its CompiledModel, which the page never loads. */
export interface KindDefinition {
  label: string;
  file: KindFile;
  appearance: Appearance | ArrangedAppearance;
  editing: Editing;
  vocabulary: Vocabulary;
  loadTokenGame?(): Promise<Compiler<TokenGame>>;
}
