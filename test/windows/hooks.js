// Mocha's global fixtures for `npm run test:windows`.
export { prepare as mochaGlobalSetup, stopWine as mochaGlobalTeardown } from "./rig.js";
