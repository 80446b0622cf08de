import { SpringBootApplication } from '@vernal/autoconfigure';

/** Scans this folder and below. It is apart from main.ts, so that tests can import it without starting it. */
@SpringBootApplication()
export class Application {}
