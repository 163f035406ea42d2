/** The tests that mutants meet, the quickest first. */
import '../setup.ts';
// What is made on first use and then kept, such as the tables of 16-bit floats, is covered by the first test only.
import '../float/decode.test.ts';
import '../precision/scope.test.ts';
import '../precision/policy.test.ts';
import '../compare/cases.test.ts';
import '../precision/layers.test.ts';
import '../precision/patterns.test.ts';
import '../precision/validation.test.ts';
import '../matchers/value-matchers.test.ts';
import '../compare/numbers.test.ts';
import '../compare/structure.test.ts';
import '../compare/internal-forms.test.ts';
import '../compare/shortcuts.test.ts';
import '../compare/corners.test.ts';
import '../compare/projection.test.ts';
import '../compare/work.test.ts';
import '../compare/matching.test.ts';
import '../report/messages.test.ts';
import '../report/hints.test.ts';
import '../float/almost.test.ts';
import '../float/round.test.ts';
import '../float/ulp.test.ts';
import '../matchers/equality-testers.test.ts';
import '../compare/pairing.test.ts';
import '../compare/laws.test.ts';
import '../float/half.test.ts';
