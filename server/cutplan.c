#include "server/cli/command.h"

int main(int argc, char **argv)
{
    return (int)cp_cli_main(argc, argv);
}
