#include "core_runner.h"

#include "platform/report.h"
#include "platform/storage.h"

#include <dlfcn.h>
#include <libretro.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { LARGEST_PROGRAM = 64 * MEBIBYTE, MOST_OPTIONS = 1024 };

/* libretro's calls carry no context. Each core has its own process, and so its own copy of these. */
static struct retro_variable defaults[MOST_OPTIONS]; /* ended by a null key */
static long frame;

/* ---- The least of a front end that a core needs ---- */

/* An option is declared as "Description; default|other|...". For free(). */
static char *default_in(const char *declaration) {
    const char *semicolon = strchr(declaration, ';');
    const char *choices = semicolon ? semicolon + 1 : "";
    choices += strspn(choices, " ");
    return must_format("%.*s", (int)strcspn(choices, "|"), choices);
}

static void keep_defaults(const struct retro_variable *declared) {
    for (size_t i = 0; i + 1 < MOST_OPTIONS && declared[i].key; i++) {
        defaults[i].key = must_copy_text(declared[i].key);
        defaults[i].value = default_in(declared[i].value);
    }
}

static bool find_default(struct retro_variable *wanted) {
    const struct retro_variable *known = defaults;
    while (known->key && strcmp(known->key, wanted->key) != 0) known++;
    wanted->value = known->value;
    return known->key != NULL;
}

static void discard_log(enum retro_log_level level, const char *format, ...) {
    (void)level;
    (void)format;
}

static bool environment(unsigned request, void *data) {
    switch (request) {
    case RETRO_ENVIRONMENT_GET_VARIABLE: return find_default(data);
    case RETRO_ENVIRONMENT_SET_VARIABLES: keep_defaults(data); return true;
    case RETRO_ENVIRONMENT_GET_LOG_INTERFACE: ((struct retro_log_callback *)data)->log = discard_log; return true;
    case RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY:
    case RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY: *(const char **)data = "."; return true;
    case RETRO_ENVIRONMENT_SET_PIXEL_FORMAT: return true;
    default: return false;
    }
}

static void discard_picture(const void *pixels, unsigned width, unsigned height, size_t pitch) {
    (void)pixels;
    (void)width;
    (void)height;
    (void)pitch;
}

static void discard_sample(int16_t left, int16_t right) {
    (void)left;
    (void)right;
}

static size_t discard_samples(const int16_t *samples, size_t count) {
    (void)samples;
    return count;
}

static void poll_nothing(void) {}

/* Taps the first button every two seconds, and Start twice (it is Pause on some machines), to get past the titles. */
static int16_t input_state(unsigned port, unsigned device, unsigned index, unsigned id) {
    enum { FRAMES_A_TENTH = 6 };
    enum { BUTTON_PERIOD = 20, BUTTON_AT = 10, FIRST_START_AT = 70, SECOND_START_AT = 110 }; /* tenths of a second */
    if (port != 0 || index != 0 || device != RETRO_DEVICE_JOYPAD) return 0;
    long tenth = frame / FRAMES_A_TENTH;
    switch (id) {
    case RETRO_DEVICE_ID_JOYPAD_B: return tenth % BUTTON_PERIOD == BUTTON_AT;
    case RETRO_DEVICE_ID_JOYPAD_START: return tenth == FIRST_START_AT || tenth == SECOND_START_AT;
    default: return 0;
    }
}

/* ---- In the core's process ---- */

typedef void (*any_function)(void);

/* It ends the process if the core lacks it. ISO C has no cast from dlsym's pointer to a function's, hence the copy. */
static any_function find_function(void *core, const char *name) {
    void *address = dlsym(core, name);
    if (!address) _exit(EXIT_FAILURE);
    any_function function;
    memcpy(&function, &address, sizeof function);
    return function;
}

/* The core's function of that name, with the type that libretro.h gives it. */
#define IN_CORE(core, name) ((__typeof__(&(name)))find_function(core, #name))

/* Null on failure. */
static void *open_core(const char *path) {
    /* With no slash, dlopen would search the system's folders. */
    char *with_slash = must_format("%s%s", strchr(path, '/') ? "" : "./", path);
    void *core = dlopen(with_slash, RTLD_LAZY);
    free(with_slash);
    if (!core) report("%s", dlerror());
    return core;
}

static bool load_program(void *core, const char *path) {
    haneda_error error;
    buffer program; /* never freed, as a core may go on using it */
    if (!report_unless(file_read(path, LARGEST_PROGRAM, &program, &error), &error)) return false;
    IN_CORE(core, retro_set_environment)(environment);
    IN_CORE(core, retro_set_video_refresh)(discard_picture);
    IN_CORE(core, retro_set_audio_sample)(discard_sample);
    IN_CORE(core, retro_set_audio_sample_batch)(discard_samples);
    IN_CORE(core, retro_set_input_poll)(poll_nothing);
    IN_CORE(core, retro_set_input_state)(input_state);
    IN_CORE(core, retro_init)();
    const struct retro_game_info game = {.path = path, .data = program.bytes, .size = program.size};
    if (!IN_CORE(core, retro_load_game)(&game)) return false;
    struct retro_system_av_info unused = {0};
    IN_CORE(core, retro_get_system_av_info)(&unused);
    IN_CORE(core, retro_set_controller_port_device)(0, RETRO_DEVICE_JOYPAD);
    return true;
}

static void serve(int channel, const char *core_path, const char *program_path) {
    if (!freopen("/dev/null", "w", stdout)) return; /* some cores chatter */
    void *core = open_core(core_path);
    if (!core) return;
    if (!load_program(core, program_path)) return;
    any_function run_frame = IN_CORE(core, retro_run);
    long frames;
    while (read(channel, &frames, sizeof frames) == sizeof frames) {
        clock_t start = clock();
        for (long end = frame + frames; frame < end; frame++) run_frame();
        clock_t ticks = clock() - start + 1; /* never 0, as it is divided by */
        double seconds = (double)ticks / CLOCKS_PER_SEC;
        if (write(channel, &seconds, sizeof seconds) != sizeof seconds) return;
    }
}

/* ---- In the benchmark's process ---- */

/* A virtual machine's processors can differ in speed by a third, for seconds on end. */
void cores_share_one_processor(void) {
#ifdef __linux__
    int present = sched_getcpu();
    cpu_set_t only;
    CPU_ZERO(&only);
    if (present >= 0) CPU_SET(present, &only);
    if (sched_setaffinity(0, sizeof only, &only) != 0) report("the cores could not be kept on one processor");
#endif
}

running_core core_start(const char *core_path, const char *program_path) {
    enum { OURS, THEIRS, ENDS };
    int channel[ENDS];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, channel) != 0) return (running_core){.process = -1, .channel = -1};
    fflush(stdout); /* or the child would print it again */
    pid_t child = fork();
    if (child == 0) {
        close(channel[OURS]);
        serve(channel[THEIRS], core_path, program_path);
        _exit(EXIT_SUCCESS);
    }
    close(channel[THEIRS]);
    return (running_core){.process = child, .channel = channel[OURS]};
}

double core_run(running_core core, long frames) {
    if (send(core.channel, &frames, sizeof frames, MSG_NOSIGNAL) != sizeof frames) return INFINITY;
    double seconds;
    if (read(core.channel, &seconds, sizeof seconds) != sizeof seconds) return INFINITY;
    return seconds;
}

void core_stop(running_core core) {
    shutdown(core.channel, SHUT_RDWR);
    close(core.channel);
    if (core.process > 0) waitpid(core.process, NULL, 0);
}
