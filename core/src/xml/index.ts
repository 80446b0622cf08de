export { ClassPathXmlApplicationContext } from './class-path-xml-application-context.js';
export { ImportResource } from './import-resource.js';
