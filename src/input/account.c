#include "input/account.h"

#include "support/array.h"
#include "support/text_buffer.h"

static bool is_key(const ms_fact *fact, const char *key) {
    return strcmp(fact->key, key) == 0;
}

void ms_account_add(ms_account *account, const char *key, const char *format, ...) {
    if (!account || !MS_GROW(account->facts, account->count))
        return;
    size_t at = account->count;
    for (size_t i = at;
         i-- > 0 && strcmp(key, "source") != 0 && !is_key(&account->facts[i], "source");)
        at = is_key(&account->facts[i], key) ? i : at;
    ms_buffer text = {0};
    if (at < account->count)
        ms_buffer_add(&text, "%s, ", account->facts[at].text);
    va_list arguments;
    va_start(arguments, format);
    ms_buffer_add_list(&text, format, arguments);
    va_end(arguments);
    char *whole = ms_buffer_take(&text);
    if (!whole)
        return;
    for (char *c = whole; (c = strchr(c, '\n'));)
        *c = ' ';
    if (at < account->count)
        free(account->facts[at].text);
    else
        account->count++;
    account->facts[at] = (ms_fact){key, whole};
}

void ms_account_free(ms_account *account) {
    for (size_t i = 0; i < account->count; i++)
        free(account->facts[i].text);
    free(account->facts);
    *account = (ms_account){0};
}

static void print_input(modster_report *report, const ms_fact *source, const ms_fact *end) {
    static const char *const words[][2] = {{"layer", "the layer"},
                                           {"x", "x from"},
                                           {"y", "y from"},
                                           {"crs", "in"},
                                           {"unit", "the unit is"},
                                           {"height", "heights from"},
                                           {"height_unit", "heights in"},
                                           {"name", "names from"},
                                           {"taken", "taken:"},
                                           {"left_out", "left out:"}};
    const char *mark = ":";
    ms_report_print(report, "Read %s", source->text);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        for (const ms_fact *fact = source; fact < end; fact++) {
            if (is_key(fact, words[i][0])) {
                ms_report_print(report, "%s %s %s", mark, words[i][1], fact->text);
                mark = ";";
            }
        }
    }
    ms_report_print(report, ".\n");
}

void ms_report_account(modster_report *report, const ms_account *account) {
    ms_report_open(report, "inputs", '[');
    for (size_t first = 0, i = 0; first < account->count; first = i) {
        bool plain = true;
        ms_report_open(report, NULL, '{');
        for (; i < account->count && (i == first || !is_key(&account->facts[i], "source")); i++) {
            const ms_fact *fact = &account->facts[i];
            ms_report_string(report, fact->key, fact->text);
            plain &= strstr("source layer crs unit", fact->key) ||
                     (is_key(fact, "height_unit") && *fact->text == 'm');
        }
        ms_report_close(report);
        if (!plain)
            print_input(report, account->facts + first, account->facts + i);
    }
    ms_report_close(report);
}
