// A process of its own, which workbook.ts starts. In: an .xlsx file. Out: its sheets, serialized.
import { buffer } from 'node:stream/consumers';
import { serialize } from 'node:v8';
import readWorkbook from 'read-excel-file/node';

const sheets = await readWorkbook(await buffer(process.stdin)).catch((error: Error) => error.message);
process.stdout.write(serialize(sheets));
