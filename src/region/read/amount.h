/* Numbers as spreadsheets write them: 1234.5, 1,234.5, 1.234,5 and 1 234,5. */
#ifndef MS_AMOUNT_H
#define MS_AMOUNT_H

/*
 * `decimal_mark` is '.' or ',' if the rest of the table shows which it uses, and else 0. It settles
 * "1,234". Returns null, or a clause saying why the text is no number.
 */
const char *ms_parse_amount(const char *text, char decimal_mark, double *value);

#endif
