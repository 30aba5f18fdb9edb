/* Numbers as spreadsheets write them: 1234.5, 1,234.5, 1.234,5 and 1 234,5. */
#ifndef MS_INPUT_TABLE_AMOUNT_H
#define MS_INPUT_TABLE_AMOUNT_H

/* For a table that has both marks, or that gives cause to doubt even "1.234". */
#define MS_EITHER_MARK '?'

/*
 * `decimal_mark` is '.' or ',' if the rest of the table shows which it uses, and else 0 or
 * MS_EITHER_MARK. It settles "1,234". Returns null, or a clause saying why the text is no number.
 */
const char *ms_parse_amount(const char *text, char decimal_mark, double *value);

/* The same with perhaps a unit of length after it. *unit is in metres, or 0 if it has none. */
const char *ms_parse_measure(const char *text, char decimal_mark, double *value, double *unit);

/* The decimal mark that such a text proves: ',' for 0,5 and 1.234.567, but 0 for 1,234. */
char ms_decimal_mark_of(const char *text);

#endif
