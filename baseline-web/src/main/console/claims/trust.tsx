import type { Schemas } from '../api/client';
import { Status, type Tone } from '../ui/Status';

export type Verification = Schemas['VerificationObject'];

/** Attestations and anchoring come later, and send no event to the console. */
export const FRESH = { poll: () => 3000 };

/** The wording of section 10.6 of the Baseline Yellow Paper. Only an anchored object claims more than its operator's word. */
export function trustIn({ anchoringStatus, chainId }: Verification['baselineChain']): {
  tone: Tone;
  words: string;
} {
  switch (anchoringStatus) {
    case 'PRE_ANCHORING':
      return {
        tone: 'waiting',
        words: 'Operator-verified — independent verification not yet available',
      };
    case 'ANCHORED':
      return {
        tone: 'good',
        words: `Anchored on chain ${chainId ?? ''} — independently verifiable`,
      };
    default:
      return { tone: 'busy', words: 'Verification pending on-chain confirmation' };
  }
}

export function Anchoring({ of }: { of: Verification }) {
  return <Status of={of.baselineChain.anchoringStatus} tone={trustIn(of.baselineChain).tone} />;
}

/** A claim can be false on verified evidence, so this is shown apart from the qualification. */
export function Holds({ of: { result } }: { of: Verification }) {
  if (result.holds === null) {
    return <Status of="undecided" />;
  }
  return result.holds ? (
    <Status of="holds" tone="good" />
  ) : (
    <Status of="does not hold" tone="bad" />
  );
}
