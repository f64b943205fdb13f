// All that the kernel asks of untrusted code, in one object.

import type { Proposers } from '../trusted/kernel/index.js';
import { findCertificate } from './arithmetic/index.js';
import type { CertificateSearch } from './arithmetic/index.js';
import { countsFor } from './counts.js';
import { guides } from './guides.js';
import { pairings, pairingsOfEnds } from './pairing.js';
import { unfoldsAtOnce } from './unfolding.js';
import { witnessesFor } from './witnesses.js';

/** A caller may bring its own search for certificates, to count the work. */
export const proposersWith = (search: CertificateSearch): Proposers => ({
  countsFor,
  guides: (denial, purpose) => guides(search, denial, purpose),
  witnesses: witnessesFor,
  unfoldsAtOnce,
  pairingsOfEnds,
  pairingsOfResults: (results, items) => pairings(results, items, () => true),
});

export const PROPOSERS = proposersWith(findCertificate);
