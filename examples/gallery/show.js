// Prints the report for each fault, in colour on a terminal.
import { assertClose } from 'ulpwise';
import { FAULTS } from './faults.js';

for (const [title, [received, expected]] of Object.entries(FAULTS)) {
  try {
    assertClose(received, expected);
  } catch (error) {
    console.log(`\n── ${title}\n\n${error.message}`);
  }
}
