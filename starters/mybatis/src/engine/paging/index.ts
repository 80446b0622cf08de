export { InvalidPageRequestError } from './invalid-page-request-error.js';
export { Page, type PageJson } from './page.js';
export { PageRequest } from './page-request.js';
export { Sort, type SortInput, type SortOrder } from './sort.js';
