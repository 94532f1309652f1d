import { minifiedText } from '../../document/print';
import { json } from '../nodes';
import type { Output } from './Output';

/** The complete minified text. */
export const string: Output = ({ definitions }) => json(minifiedText(definitions));
