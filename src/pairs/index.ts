export { BiStream } from './bi-stream.js';
