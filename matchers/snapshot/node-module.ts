export { nodeModule } from '../../src/runtime/node-module.ts';
