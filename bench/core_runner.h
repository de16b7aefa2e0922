/* Plays a program in a libretro core, in a process of its own. */
#ifndef HANEDA_BENCH_CORE_RUNNER_H
#define HANEDA_BENCH_CORE_RUNNER_H

#include <sys/types.h>

typedef struct {
    pid_t process;
    int channel; /* a socket: it is sent a number of frames, and answers with their seconds */
} running_core;

/* Keeps this process, and the cores that it starts, on the processor that it is on, if the host can. */
void cores_share_one_processor(void);
running_core core_start(const char *core_path, const char *program_path);
/* Returns the seconds of processor time that the next frames took; infinity if the core has failed. */
double core_run(running_core core, long frames);
void core_stop(running_core core);

#endif
