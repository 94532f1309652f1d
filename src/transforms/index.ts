export { addTypename } from './addTypename';
export { describe, type OperationDescription } from './describe';
export { editAt, type FieldEdit } from './editAt';
export { removeDirectives } from './removeDirectives';
