import { minifiedText } from '../../document/print';
import { json } from '../nodes';
import type { OutputWriter } from './OutputWriter';

/** The complete minified text. */
export const string: OutputWriter = ({ definitions }) => json(minifiedText(definitions));
