export { Endpoint, type EndpointRequest, type EndpointResponse } from './endpoints/endpoint.js';
