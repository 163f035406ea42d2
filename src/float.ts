export { formats } from './float/formats.ts';
