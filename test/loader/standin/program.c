/* Linked with a stand-in, and knows nothing of the module. Succeeds if it is there all the same. */
int standin_has_module(void);

int main(void) {
    return !standin_has_module();
}
