/* The libretro API, on the player. The API allows one machine to a process, so this file holds it. */
#include "libretro/content.h"
#include "libretro/disk_control.h"
#include "libretro/input.h"
#include "libretro/keyboard.h"
#include "libretro/memory_map.h"
#include "libretro/messages.h"
#include "libretro/run_ahead.h"
#include "libretro/screen.h"
#include "platform/report.h"

#include <stdlib.h>
#include <string.h>

/* The bits of RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE. */
enum { WANTS_PICTURE = 1, WANTS_SOUND = 2, IS_SECOND_INSTANCE = 8 };

static front_end front;

/* All zeros while nothing is loaded. */
static struct game {
    player *player;
    unsigned session_number; /* the player's, when the front end was last told of the machine */
    content content;
    char *save_dir, *firmware_folder, *dos;
    lent_saves saves;
    live_options options;
    action_map keys;
    keyboard keyboard;
    chosen_devices devices;
    core_screen screen;
    memory_map memory;
    tape_control tapes;
    size_t tape_program; /* the option's, when it was last looked at */
    cheat_list cheats;
    uint64_t frame_of_last_state;
    bool is_second_instance;
    bool is_sent_keys; /* by the first instance */
} game;

static haneda_machine *machine(void) { return player_machine(game.player); }

/* ---- Setting up ---- */

static void show_message(void *context, const char *message) {
    (void)context;
    message_warn(&front, message);
}

void retro_set_environment(retro_environment_t callback) {
    front.environment = callback;
    bool runs_without_game = true;
    front.environment(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &runs_without_game);
    options_declare(&front);
    content_declare_subsystems(&front);
    disk_control_declare(&front);
    report_listen(show_message, NULL);
}

void retro_set_video_refresh(retro_video_refresh_t callback) { front.show_picture = callback; }
void retro_set_audio_sample(retro_audio_sample_t callback) { (void)callback; }
void retro_set_audio_sample_batch(retro_audio_sample_batch_t callback) { front.play_sound = callback; }
void retro_set_input_poll(retro_input_poll_t callback) { front.poll_input = callback; }
void retro_set_input_state(retro_input_state_t callback) { front.input_state = callback; }
unsigned retro_api_version(void) { return RETRO_API_VERSION; }
void retro_init(void) {}
void retro_deinit(void) { retro_unload_game(); }

void retro_get_system_info(struct retro_system_info *info) {
    *info = (struct retro_system_info){
        .library_name = "Haneda",
        .library_version = HANEDA_VERSION,
        .valid_extensions = CORE_EXTENSIONS,
    };
}

/* ---- Describing the machine ---- */

void retro_get_system_av_info(struct retro_system_av_info *info) {
    *info = (struct retro_system_av_info){
        .geometry = game.screen.geometry,
        .timing = {.fps = haneda_frame_rate(machine()), .sample_rate = HANEDA_SAMPLE_RATE},
    };
}

unsigned retro_get_region(void) {
    bool is_pal = game.player && haneda_get_identity(machine())->region == HANEDA_REGION_EUROPE;
    return is_pal ? RETRO_REGION_PAL : RETRO_REGION_NTSC;
}

static void take_key(bool is_down, unsigned code, uint32_t character, uint16_t modifiers) {
    (void)character;
    (void)modifiers;
    if (game.player) keyboard_take_event(&game.keyboard, game.player, code, is_down);
}

/* RetroArch takes this as asking for Game Focus, which would stop its keys from working a console's pad. */
static void listen_to_keys(void) {
    if (!keyboard_is_wanted(machine())) return;
    front.environment(RETRO_ENVIRONMENT_SET_KEYBOARD_CALLBACK, &(struct retro_keyboard_callback){.callback = take_key});
}

static void apply_options(void) {
    game.options = options_read_live(&front);
    haneda_set_palette(machine(), game.options.palette);
    haneda_set_glasses(machine(), game.options.glasses);
}

static void show_memory(void) {
    bool is_new = memory_map_show(&game.memory, machine());
    if (is_new && !game.is_second_instance) memory_map_announce(&game.memory, &front);
}

static void describe_machine(void) {
    game.session_number = game.player->session_number;
    apply_options();
    core_screen_begin(&game.screen, game.player, &game.options);
    input_describe(&front, machine());
    listen_to_keys();
    show_memory();
}

static haneda_memory memory(unsigned id) {
    if (!game.player) return (haneda_memory){0};
    switch (id) {
    case RETRO_MEMORY_SYSTEM_RAM:
        return (haneda_memory){.bytes = game.memory.system_ram, .size = game.memory.system_ram_size};
    case RETRO_MEMORY_RTC: return haneda_get_memory(machine(), HANEDA_MEMORY_CMOS);
    case RETRO_MEMORY_SAVE_RAM: return lent_saves_memory(&game.saves, machine());
    default: return (haneda_memory){0};
    }
}

void *retro_get_memory_data(unsigned id) { return memory(id).bytes; }
size_t retro_get_memory_size(unsigned id) { return memory(id).size; }

/* ---- The programs on a tape ---- */

static void start_chosen_tape_program(void) {
    const tape_offer *programs = &game.player->session->tape_programs;
    size_t number = options_tape_program(&front);
    if (number == game.tape_program) return;
    game.tape_program = number;
    if (!number || number > programs->count) return;
    char *path = must_copy_text(programs->choices[number - 1].path); /* it must outlast this session */
    player_start_on_tape(game.player, path);
    free(path);
}

/* Putting a tape in starts nothing, even if one of its programs was chosen the last time. */
static void follow_tape(void) {
    if (!game.tapes.has_changed) return;
    game.tapes.has_changed = false;
    options_offer_tape(&front, &game.player->session->tape_programs);
    game.tape_program = options_tape_program(&front);
}

/* ---- Loading ---- */

#define DOS_NAME "haneda-dos.img"

/* For free(); or null. */
static char *dos_in_system_folder(void) {
    const char *folder = NULL;
    front.environment(RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY, &folder);
    return folder ? must_format("%s/" DOS_NAME, folder) : NULL;
}

/* The plan outlasts whatever the front end lends, as a state may have the machine built again. */
static session_plan make_plan(void) {
    const char *save_dir = NULL;
    front.environment(RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, &save_dir);
    if (save_dir && *save_dir) game.save_dir = must_copy_text(save_dir);
    session_plan plan = {
        .cables.has_no_paper = true,
        .keeping = {.save_dir = game.save_dir, .spares_originals = true},
        .lent = &game.saves,
    };
    options_fill_plan(&front, &plan);
    game.firmware_folder = must_copy_text(plan.standing.firmware_folder);
    plan.standing.firmware_folder = game.firmware_folder;
    game.dos = dos_in_system_folder();
    plan.standing.usual_dos = game.dos;
    plan.standing.dos_advice = "put that in the system folder as " DOS_NAME;
    plan.standing.tape_advice = "in Core Options";
    return plan;
}

static void forget_game(void) {
    disk_control_serve(NULL, NULL);
    player_destroy(game.player);
    cheat_list_free(&game.cheats);
    content_free(&game.content);
    playlist_free(&game.tapes.tapes);
    free(game.save_dir);
    free(game.firmware_folder);
    free(game.dos);
    memset(&game, 0, sizeof game);
}

static bool start(content_kind kind, const struct retro_game_info *files, size_t count, haneda_error *error) {
    session_plan plan = make_plan();
    if (!content_open(&game.content, kind, files, count, &plan, &game.tapes, error)) return false;
    if (!plan.file_count) options_pick_built_in(&front, &plan);
    if (!player_start(game.player, &plan, error)) return false;
    options_offer_tape(&front, &game.player->session->tape_programs);
    start_chosen_tape_program();
    return true;
}

static bool load(content_kind kind, const struct retro_game_info *files, size_t count) {
    if (!front.environment(RETRO_ENVIRONMENT_SET_PIXEL_FORMAT,
                           &(enum retro_pixel_format){RETRO_PIXEL_FORMAT_XRGB8888})) {
        report("the front end cannot show 32-bit pixels");
        return false;
    }
    retro_unload_game();
    game.keys = keyboard_actions();
    game.player = player_create(&(player_options){
        .keeps_old_machines = true,
        .records_saving = true,
        .keys = &game.keys,
        .keyboard = KEYBOARD_POSITION,
        .frame_limit = UINT64_MAX,
    });
    haneda_error error;
    if (!report_unless(start(kind, files, count, &error), &error)) {
        forget_game();
        return false;
    }
    front.environment(RETRO_ENVIRONMENT_SET_SUPPORT_ACHIEVEMENTS, &(bool){true});
    disk_control_serve(game.player, &game.tapes);
    describe_machine();
    return true;
}

bool retro_load_game(const struct retro_game_info *file) { return load(CONTENT_ONE_FILE, file, file ? 1 : 0); }

bool retro_load_game_special(unsigned type, const struct retro_game_info *files, size_t count) {
    if (type != CONTENT_CARTRIDGE_AND_TAPE && type != CONTENT_ARCADE_SET) return false;
    return load((content_kind)type, files, count);
}

void retro_unload_game(void) {
    if (game.player) player_finish(game.player);
    tape_control_hurry(&game.tapes, &front, false);
    forget_game();
}

/* ---- Running ---- */

static int frame_wishes(void) {
    int wishes;
    bool says = front.environment(RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE, &wishes);
    return says ? wishes : WANTS_PICTURE | WANTS_SOUND;
}

/* Run-ahead's second instance only draws what the first is about to do, and so keeps and says nothing. */
static void become_second_instance(void) {
    game.is_second_instance = true;
    session_keep_nothing(game.player->session);
    report_listen(NULL, NULL);
}

/* Comes before the machine is used. */
static void get_ready(int wishes) {
    session *s = game.player->session;
    if (wishes & IS_SECOND_INSTANCE) become_second_instance();
    lent_saves_settle(&game.saves, &s->disks, s->machine, &s->places);
}

/* Run-ahead with one instance runs several frames unseen and unheard for each that is shown, and then loads a state. */
static bool is_hidden_frame(int wishes) {
    enum { FARTHEST_AHEAD = 16 }; /* frames */
    bool is_running_ahead = game.frame_of_last_state && game.player->frame < game.frame_of_last_state + FARTHEST_AHEAD;
    return is_running_ahead && !(wishes & (WANTS_PICTURE | WANTS_SOUND));
}

static void follow_new_machine(void) {
    struct retro_system_av_info info;
    describe_machine();
    cheat_list_apply(&game.cheats, machine(), &(haneda_error){0});
    retro_get_system_av_info(&info);
    front.environment(RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO, &info);
}

static void follow_options(void) {
    bool have_changed = false;
    if (!front.environment(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE, &have_changed) || !have_changed) return;
    apply_options();
    start_chosen_tape_program();
}

static void give_hints(bool has_told_of_tape) {
    if (keyboard_is_wanted(machine())) message_tell(&front, "Typing needs Game Focus: Scroll Lock");
    if (game.player->session->tape_programs.count > 1 && !has_told_of_tape)
        message_tell(&front, "Core Options has this tape's programs");
}

static void tell_user(void) {
    const player_message *message = player_take_message(game.player);
    haneda_deck deck = haneda_get_deck(machine());
    if (message) message_tell(&front, message->text.message);
    if (game.player->frame == 1) give_hints(message != NULL);
    tape_control_show_counter(&game.tapes, &front, deck);
    tape_control_hurry(&game.tapes, &front, deck.loading && game.options.hurries_tapes);
}

void retro_run(void) {
    player *p = game.player;
    int wishes = frame_wishes();
    get_ready(wishes);
    follow_tape();
    follow_options();
    if (game.session_number != p->session_number) follow_new_machine();

    front.poll_input();
    frame_inputs inputs = input_read(&front, game.devices, machine(), game.screen.plain);
    /* Only now, as RetroArch obeys its commands when the first input is read. */
    memory_map_take_writes(&game.memory);
    haneda_error error;
    if (is_hidden_frame(wishes)) {
        report_unless(player_run_hidden_frame(p, &inputs, &error), &error);
    } else {
        if (!game.is_sent_keys) keyboard_poll(&game.keyboard, &front, p);
        report_unless(player_run_frame(p, &inputs, &error), &error);
    }
    show_memory();
    if (!game.is_second_instance) tell_user();
    core_screen_show(&game.screen, &front, p, &game.options, !(wishes & WANTS_PICTURE));
    haneda_sound sound = haneda_get_sound(machine());
    front.play_sound(sound.samples, sound.count);
}

/* Another controller makes another machine, so the game starts again. */
void retro_set_controller_port_device(unsigned port, unsigned device) {
    if (!game.player || port >= DEVICE_PORTS) return;
    bool before[HANEDA_ATTACH_COUNT] = {false};
    bool after[HANEDA_ATTACH_COUNT] = {false};
    input_attach_devices(game.devices, machine(), before);
    game.devices.in_port[port] = device;
    input_attach_devices(game.devices, machine(), after);
    if (!memcmp(before, after, sizeof before)) return;

    haneda_error error;
    session_plan plan = plan_again(&game.player->session->plan);
    options_read_attachments(&front, plan.options.attach);
    input_attach_devices(game.devices, machine(), plan.options.attach);
    report_unless(player_start(game.player, &plan, &error), &error);
    show_memory();
}

void retro_reset(void) {
    if (!game.player) return;
    if (keyboard_is_typing_reset(&front, machine())) {
        report("Scroll Lock lets you type. To reset, use the menu's Restart");
        return;
    }
    memory_map_take_writes(&game.memory);
    player_do(game.player, ACTION_POWER);
    show_memory();
}

/* ---- States and cheats ---- */

size_t retro_serialize_size(void) {
    if (!game.player) return 0;
    bool is_for_user = run_ahead_state_purpose(&front) == STATE_FOR_USER;
    return haneda_state_size(machine()) + (is_for_user ? 0 : run_ahead_parcel_size(game.player));
}

/* The front end gives the keys, the disk menu and its cheats to whichever instance asked last, so the first asks again.
 */
static void send_to_second_instance(uint8_t *data, size_t size) {
    size_t state_size = haneda_state_size(machine());
    run_ahead_pack(game.player, (haneda_memory){.bytes = data + state_size, .size = size - state_size});
    listen_to_keys();
    disk_control_declare(&front);
    memory_map_announce(&game.memory, &front);
}

static void receive_from_first_instance(const uint8_t *data, size_t size) {
    size_t state_size = haneda_state_size(machine());
    become_second_instance();
    if (size < state_size) return;
    haneda_bytes parcel = {.bytes = data + state_size, .size = size - state_size};
    game.is_sent_keys = run_ahead_unpack(game.player, parcel);
}

bool retro_serialize(void *data, size_t size) {
    if (!game.player) return false;
    get_ready(frame_wishes());
    memory_map_take_writes(&game.memory);
    session *s = game.player->session;
    state_purpose purpose = run_ahead_state_purpose(&front);
    if (purpose == STATE_FOR_USER) return session_save_state(s, data, size, NULL);
    if (!haneda_save_state(s->machine, data, size, NULL)) return false;
    if (purpose == STATE_FOR_THIS_INSTANCE) disk_shelf_begin_running_ahead(&s->disks);
    if (purpose == STATE_FOR_SECOND_INSTANCE) send_to_second_instance(data, size);
    return true;
}

bool retro_unserialize(const void *data, size_t size) {
    haneda_error error;
    if (!game.player) return false;
    state_purpose purpose = run_ahead_state_purpose(&front);
    if (purpose == STATE_FOR_SECOND_INSTANCE) receive_from_first_instance(data, size);
    get_ready(frame_wishes());
    memory_map_take_writes(&game.memory);
    game.frame_of_last_state = game.player->frame;
    haneda_file state = {.name = "loading a state", .bytes = data, .size = size};
    bool is_loaded = report_unless(player_load_state(game.player, &state, &error), &error);
    show_memory();
    if (!is_loaded) return false;
    if (purpose == STATE_FOR_THIS_INSTANCE) disk_shelf_end_running_ahead(&game.player->session->disks);
    return true;
}

void retro_cheat_reset(void) {
    cheat_list_free(&game.cheats);
    if (game.player) haneda_clear_cheats(machine());
}

void retro_cheat_set(unsigned index, bool enabled, const char *code) {
    haneda_error error;
    (void)index;
    if (!game.player || !enabled || !code) return;
    if (report_unless(haneda_add_cheat(machine(), code, &error), &error)) cheat_list_add(&game.cheats, code);
}
