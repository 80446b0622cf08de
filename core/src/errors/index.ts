export { checkChoice, checkOptions, type Refusal } from './check-options.js';
export { describePlace, type Diagnosis, type FilePlace } from './diagnosis.js';
export { didYouMean, nearestName } from './nearest-name.js';
export { messageOf, VernalError, type VernalErrorOptions } from './vernal-error.js';
