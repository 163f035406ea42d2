const { TestEnvironment } = require('jest-environment-node');

/** tinybench, chai and numpy-ts are ES modules, which a CommonJS test cannot load. They come in from outside the sandbox. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.esModules = {
      tinybench: await import('tinybench'),
      chai: await import('chai'),
      np: await import('numpy-ts'),
    };
    this.global.gc = globalThis.gc;
  }
};
