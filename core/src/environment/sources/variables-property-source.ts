import { TrackedPropertySource } from './tracked-property-source.js';

/** Properties named as environment variables are, with `_` in place of dots, dashes and brackets. */
export class VariablesPropertySource extends TrackedPropertySource {}
