export type {Driver} from '../devtools/testing/driver.js';
export {drivePage, driveView} from '../devtools/testing/drivers.js';
export type {Query} from '../devtools/testing/in-page.js';
export {mockAgent, type MockAgent} from '../devtools/testing/mock-agent.js';
