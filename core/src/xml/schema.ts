const VALUES = 'bean ref idref value null list array set map props';
const COLLECTION = ['value-type merge', VALUES] as const;
const FILTER = ['type! expression!', ''] as const;

/** Each element's attributes, with `!` after a required one, and its children. */
export const SCHEMA: Readonly<Record<string, readonly [attributes: string, children: string]>> = {
  beans: [
    'profile default-lazy-init default-merge default-autowire default-autowire-candidates default-init-method default-destroy-method',
    'bean alias import beans context:component-scan context:property-placeholder context:annotation-config tx:annotation-driven',
  ],
  bean: [
    'id name class scope lazy-init primary abstract parent depends-on autowire autowire-candidate factory-method factory-bean init-method destroy-method',
    'property constructor-arg qualifier meta',
  ],
  alias: ['name! alias!', ''],
  import: ['resource!', ''],
  description: ['', ''],
  meta: ['key! value!', ''],
  qualifier: ['value! type', ''],
  property: ['name! value ref', VALUES],
  'constructor-arg': ['index name type value ref', VALUES],
  value: ['type', ''],
  ref: ['bean local parent', ''],
  idref: ['bean local', ''],
  null: ['', ''],
  list: COLLECTION,
  array: COLLECTION,
  set: COLLECTION,
  map: ['key-type value-type merge', 'entry'],
  entry: ['key key-ref value value-ref value-type', `key ${VALUES}`],
  key: ['', VALUES],
  props: ['value-type merge', 'prop'],
  prop: ['key!', ''],
  'context:component-scan': [
    'base-package! use-default-filters annotation-config',
    'context:include-filter context:exclude-filter',
  ],
  'context:include-filter': FILTER,
  'context:exclude-filter': FILTER,
  'context:property-placeholder': [
    'location file-encoding ignore-resource-not-found local-override ignore-unresolvable order system-properties-mode',
    '',
  ],
  'context:annotation-config': ['', ''],
  'tx:annotation-driven': ['transaction-manager proxy-target-class mode order', ''],
};
