/* Whether BASIC starts, whose it is, and how a listing or a tape's program gets into it. docs/sc-3000.md has the rules.
 *
 *   Our cartridge    has the program in its RAM at power-on, with the tape wound on past it
 *   Our Disk BASIC   reads it from the tape, by keys that it takes as typed
 *   The user's own   reads it from the tape, by keys that a basic_typist presses */
#include "player/files/media_parts.h"

#include "player/files/listing_files.h"
#include "player/files/tape_programs.h"

#include <stdlib.h>
#include <string.h>

static bool has_cartridge(const haneda_config *config) { return config->cartridge.bytes || config->card.bytes; }

static bool has_sf7000(const haneda_config *config) {
    return config->attach[HANEDA_ATTACH_SF7000] || config->disk.bytes || config->board == HANEDA_BOARD_SF7000 ||
           config->firmware[HANEDA_FIRMWARE_SF7000_IPL].bytes;
}

static bool disk_boots(const haneda_config *config) {
    static const char MARK[] = "SYS:";
    return config->disk.size >= strlen(MARK) && !memcmp(config->disk.bytes, MARK, strlen(MARK));
}

static bool is_owners(const haneda_config *config) { return has_cartridge(config) || disk_boots(config); }

/* A loader's first line may have a false length, but it has the two zeros. */
static bool starts_as_basic(haneda_bytes program) {
    enum { ZEROS_AT = 3, SHORTEST_LINE = 7 };
    return program.size >= SHORTEST_LINE && !program.bytes[ZEROS_AT] && !program.bytes[ZEROS_AT + 1];
}

/* ---- Ways in ---- */

static void load_from_tape(media_set *set, haneda_bytes program) {
    haneda_config *config = &set->config;
    bool is_disk_basic = has_sf7000(config);
    if (is_owners(config)) {
        set->basic.typist = (basic_typist){
            .load = is_disk_basic ? "CLOAD\n" : "LOAD\n",
            .run = is_disk_basic || starts_as_basic(program) ? "RUN\n" : "CALL &H9800\n",
        };
        return;
    }
    config->basic.is_wanted = true;
    config->basic.keys = is_disk_basic ? "CLOAD\nRUN\n" : "RUN \"\"\n";
}

static bool check_size(const media_set *set, const char *name, haneda_bytes program, haneda_error *error) {
    size_t room = has_sf7000(&set->config) ? HANEDA_LARGEST_DISK_PROGRAM : HANEDA_LARGEST_PROGRAM;
    if (program.size <= room || is_owners(&set->config)) return true;
    return FAILURE(error, "%s is too large: the program has %zu bytes, and BASIC has room for %zu", name, program.size,
                   room);
}

static bool can_be_in_ram(const haneda_config *config) { return !is_owners(config) && !has_sf7000(config); }

static void put_in_ram(media_set *set) {
    set->config.basic.is_wanted = true;
    set->config.basic.program = buffer_bytes(&set->basic.program);
}

/* ---- A listing ---- */

static haneda_dialect dialect_for(const haneda_config *config) {
    if (has_cartridge(config)) return HANEDA_DIALECT_CARTRIDGE;
    return has_sf7000(config) ? HANEDA_DIALECT_DISK : HANEDA_DIALECT_AUTO;
}

static bool start_listing(media_set *set, const haneda_file *listing, haneda_error *error) {
    haneda_config *config = &set->config;
    if (!listing_file_read(listing, dialect_for(config), &set->basic.program, error)) return false;
    haneda_bytes program = buffer_bytes(&set->basic.program);
    bool needs_disk_basic = haneda_basic_examine(program).needs_disk_basic;
    if (needs_disk_basic && !has_cartridge(config)) config->attach[HANEDA_ATTACH_SF7000] = true;
    if (!check_size(set, listing->name, program, error)) return false;
    if (can_be_in_ram(config)) {
        put_in_ram(set);
        return true;
    }
    if (set->tape) return media_has_no_room(listing->name, set->tape->given.name, "for the tape deck", error);
    haneda_tape_destroy((haneda_tape *)config->tape);
    config->tape = tape_of_program(listing->name, program, error);
    load_from_tape(set, program);
    return config->tape;
}

/* ---- A tape ---- */

/* The first, or the first BASIC program that is whole if that one is not. Null if it starts with machine code. */
static const haneda_tape_file *usual_program(const tape_programs *list) {
    if (!list->count || list->files[0].kind != HANEDA_TAPE_BASIC) return NULL;
    for (size_t i = 0; i < list->count; i++)
        if (list->files[i].kind == HANEDA_TAPE_BASIC && !list->files[i].fault) return &list->files[i];
    return &list->files[0];
}

static void tell_of_tape(media_set *set, const tape_programs *list, const haneda_tape_file *file) {
    const char *tape = set->tape->opened.file.name;
    buffer *notice = &set->basic.notice;
    if (file->fault) {
        buffer_print(notice, "%s: %s will not load, as %s", tape, tape_program_label(file), file->fault);
    } else if (list->count > 1 && !set->tape->choice) {
        char *others = tape_programs_names(list, file);
        const char *advice = set->plan->standing.tape_advice;
        if (!advice) advice = "with #NAME or #NUMBER after the tape's name";
        buffer_print(notice, "%s: running %s; it also holds %s. Pick one %s", tape, tape_program_label(file), others,
                     advice);
        free(others);
    }
}

static void start_machine_code(media_set *set) {
    haneda_config *config = &set->config;
    if (!can_be_in_ram(config)) return;
    if (config->basic.is_wanted)
        config->basic.keys = "RUN \"\"\n";
    else
        set->basic.typist = (basic_typist){.load = "R\n", .is_for_monitor = true};
}

static bool start_tape_program(media_set *set, const haneda_tape_file *file, haneda_error *error) {
    haneda_config *config = &set->config;
    if (file->kind == HANEDA_TAPE_CODE) {
        start_machine_code(set);
        return true;
    }
    if (!check_size(set, set->tape->given.name, file->data, error)) return false;
    buffer_add(&set->basic.program, file->data.bytes, file->data.size);
    if (can_be_in_ram(config) && !file->fault) {
        put_in_ram(set);
        config->tape_position = file->end_position;
    } else {
        load_from_tape(set, file->data);
    }
    return true;
}

/* Unless a program is picked, a tape only waits in the deck when the user means to work it. */
static bool start_tape(media_set *set, const tape_programs *list, haneda_error *error) {
    const medium *m = set->tape;
    const haneda_config *config = &set->config;
    bool is_left_to_user =
        config->basic.is_wanted || (is_owners(config) && set->plan->script_loads) || disk_boots(config);
    if (is_left_to_user && !m->choice) return true;
    const haneda_tape_file *file = usual_program(list);
    if (m->choice) file = tape_programs_find(list, m->choice, m->opened.file.name, error);
    if (!file) return !m->choice;
    set->basic.has_other_programs = list->count > 1 && !m->choice;
    if (file != list->files) set->config.tape_position = file->start_position;
    tell_of_tape(set, list, file);
    return start_tape_program(set, file, error);
}

static bool start_from_tape(media_set *set, haneda_error *error) {
    tape_programs list;
    bool started = tape_programs_list(set->config.tape, &list, error);
    if (started) started = start_tape(set, &list, error);
    tape_programs_free(&list);
    return started;
}

/* ---- Either ---- */

static bool start_program(media_set *set, haneda_error *error) {
    haneda_file example = set->plan->example ? haneda_basic_example(set->plan->example) : (haneda_file){0};
    if (set->listing) return start_listing(set, &set->listing->opened.file, error);
    if (example.bytes) return start_listing(set, &example, error);
    if (set->tape) return start_from_tape(set, error);
    return true;
}

static bool has_keyboard(const haneda_state_machine *saved) {
    return saved->model == HANEDA_MODEL_SC3000 || saved->attach[HANEDA_ATTACH_SK1100];
}

/* Disk BASIC has a mark too, as version 0.1.0 could only leave such a disk at the IPL's complaint. */
static uint32_t mark_of_program(const media_set *set) {
    const buffer *program = &set->basic.program;
    bool starts_disk_basic = set->config.disk.bytes && !is_owners(&set->config);
    return program->size ? hash_of_bytes(program->bytes, program->size) : starts_disk_basic;
}

bool media_arrange_basic(media_set *set, const haneda_state_machine *saved, haneda_error *error) {
    haneda_config *config = &set->config;
    if (saved && !has_keyboard(saved)) {
        config->basic.is_wanted = false;
        return true;
    }
    if (config->basic.is_wanted && disk_boots(config))
        return FAILURE(error, "%s starts a system of its own, so it cannot be given with --basic", config->disk.name);
    if (!start_program(set, error)) return false;
    set->basic.mark = mark_of_program(set);
    bool prints = haneda_basic_examine(buffer_bytes(&set->basic.program)).prints;
    set->basic.brings_printer = prints && !saved && !config->attach[HANEDA_ATTACH_SP400];
    if (set->basic.brings_printer) config->attach[HANEDA_ATTACH_SP400] = true;
    return true;
}
