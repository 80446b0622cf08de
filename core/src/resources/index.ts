export { type DecodeOptions, decodeText } from './decode-text.js';
export { parseXml, readXml, type XmlElement, type XmlNode, type XmlText } from './parse-xml.js';
export { readProperties } from './read-properties.js';
export { type ReadOptions, Resource } from './resource.js';
export { ResourceLoader, type ResourceLoaderOptions } from './resource-loader.js';
