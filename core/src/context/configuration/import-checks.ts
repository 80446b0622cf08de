import { configurationPropertiesOf } from '../../binding/configuration-properties.js';
import { VernalError } from '../../errors/index.js';
import { type Class, describeClass, diagnosisOf } from '../../reflection/index.js';

export function circularImport(selectors: readonly Class[], importing: Class): VernalError {
  const chain = selectors.map(({ name }) => name).join(' -> ');
  return new VernalError('VERNAL_BAD_IMPORT', `${describeClass(importing)} imports selectors in a circle: ${chain}.`, {
    diagnosis: diagnosisOf(importing),
    action: 'Do not let a selector select itself.',
  });
}

export function requireClass(imported: unknown, importing: Class): Class {
  if (typeof imported === 'function' && imported.prototype) return imported as Class;
  throw new VernalError(
    'VERNAL_BAD_IMPORT',
    `${describeClass(importing)} imports something that is not a class, but ${typeof imported}.`,
    {
      diagnosis: diagnosisOf(importing),
      action: 'Import classes. An undefined one may come from an import cycle between modules.',
    },
  );
}

export function requireProperties(type: Class, importing: Class): Class {
  if (configurationPropertiesOf(type)) return type;
  throw new VernalError('VERNAL_BAD_IMPORT', `${describeClass(importing)} enables ${type.name}, which has no prefix.`, {
    diagnosis: diagnosisOf(importing),
    action: `Write @ConfigurationProperties('some.prefix') on ${type.name}.`,
  });
}
