/* Which machine and board a program gets: by override, then checksum, then content, then extension. */
#include "media/identify.h"

#include "base/checksum.h"
#include "base/error.h"
#include "machine/eight_bit/eight_bit.h"
#include "machine/firmware.h"
#include "media/catalogue.h"
#include "media/cheat_cartridge.h"
#include "media/controller_choice.h"
#include "media/file_clues.h"
#include "media/md_header.h"
#include "media/md_recognition.h"
#include "media/model_choice.h"
#include "media/pc_clues.h"
#include "media/rom_clues.h"

#include <string.h>

/* ---- What the other media and the options imply ---- */

static bool wants_sf7000(const haneda_config *config) {
    return config->attach[HANEDA_ATTACH_SF7000] || config->disk.bytes || config->board == HANEDA_BOARD_SF7000 ||
           config->firmware[HANEDA_FIRMWARE_SF7000_IPL].bytes;
}

static bool wants_keyboard(const haneda_config *config) {
    return config->tape || config->attach[HANEDA_ATTACH_SP400] || config->basic.is_wanted;
}

static bool needs_computer(const haneda_config *config) {
    return wants_sf7000(config) || (wants_keyboard(config) && !config->attach[HANEDA_ATTACH_SK1100]);
}

static bool is_teradrive(const haneda_config *config) {
    if (config->model) return config->model == HANEDA_MODEL_TERADRIVE;
    return teradrive_clue(config) != NULL;
}

haneda_config with_firmware(const haneda_config *config) {
    haneda_config media = *config;
    const haneda_file *ipl = &config->firmware[HANEDA_FIRMWARE_SF7000_IPL];
    if (is_teradrive(config)) {
        if (teradrive_lacks_media(config)) {
            media.teradrive.floppies[0] = firmware_demonstration;
            media.teradrive.floppy_protected[0] = true;
        }
        return media;
    }
    if (media.cartridge.bytes || media.card.bytes || config->model == HANEDA_MODEL_MEGA_DRIVE) return media;
    if (wants_sf7000(config)) {
        media.cartridge = ipl->bytes && !config->basic.is_wanted ? *ipl : firmware_ipl;
        media.board = HANEDA_BOARD_SF7000;
    } else if (config->model == HANEDA_MODEL_SC3000 || config->attach[HANEDA_ATTACH_SK1100] || wants_keyboard(config)) {
        media.cartridge = firmware_monitor;
        if (!media.board) media.board = HANEDA_BOARD_RAM32;
    } else {
        media.cartridge = firmware_game;
    }
    return media;
}

/* ---- Checks ---- */

static bool file_is_sound(const haneda_file *file, haneda_error *error) {
    if (file->bytes && !file->size) return FAIL(error, "%s is empty", file_label(file));
    if (file->size > HANEDA_LARGEST_CARTRIDGE)
        return FAIL(error, "%s is too large: it has %zu bytes, and no cartridge has over 32 MiB", file_label(file),
                    file->size);
    return true;
}

/* For any machine but the Teradrive. */
static bool media_suit_console(const haneda_config *config, haneda_error *error) {
    enum { CARD_SIZE = 32 * KIB };
    haneda_config options = *config;
    options.cartridge = (haneda_file){0};
    const char *pc_clue = teradrive_clue(&options);
    if (pc_clue)
        return FAIL(error, "the %s is not a teradrive, and %s", machine_model_of(config->model)->name, pc_clue);
    if (config->model == HANEDA_MODEL_MEGA_DRIVE && !config->cartridge.bytes)
        return FAIL(error, "the megadrive needs a cartridge");
    if (wants_sf7000(config) && config->cartridge.bytes && config->board != HANEDA_BOARD_SF7000)
        return FAIL(error, "the SF-7000 takes the cartridge slot, so there is no room for %s",
                    file_label(&config->cartridge));
    if (config->disk.bytes && !sf7000_check_disk(&config->disk, error)) return false;
    if (config->card.size > CARD_SIZE)
        return FAIL(error, "%s is too large for a card, which holds 32K", file_label(&config->card));
    return true;
}

static bool basic_can_start(const haneda_config *config, haneda_error *error) {
    const haneda_basic *basic = &config->basic;
    const haneda_file *rom = config->cartridge.bytes ? &config->cartridge : &config->card;
    if (basic->program.size > HANEDA_LARGEST_PROGRAM)
        return FAIL(error, "the program has %zu bytes, and BASIC has room for %d", basic->program.size,
                    HANEDA_LARGEST_PROGRAM);
    if (basic->keys && strlen(basic->keys) > HANEDA_MOST_BASIC_KEYS)
        return FAIL(error, "BASIC takes up to %d keys as it starts", HANEDA_MOST_BASIC_KEYS);
    if (!basic->is_wanted) return true;
    if (rom->bytes) return FAIL(error, "our BASIC is a cartridge, so there is no room for %s", file_label(rom));
    if (!config->model || config->model == HANEDA_MODEL_SC3000) return true;
    const machine_model *model = machine_model_of(config->model);
    if (model->accepts[HANEDA_ATTACH_SK1100]) return true;
    return FAIL(error, "BASIC does not run on the %s; use sc3000, or a console that takes the SK-1100", model->name);
}

static bool config_is_sound(const haneda_config *config, haneda_error *error) {
    if ((unsigned)config->model >= HANEDA_MODEL_COUNT || (unsigned)config->region >= HANEDA_REGION_COUNT ||
        (unsigned)config->board >= HANEDA_BOARD_COUNT)
        return FAIL(error, "the configuration's model, region or board is not one that this Haneda has");
    bool is_on_a_tape = config->tape_position >= 0 && config->tape_position <= 60 * HANEDA_LONGEST_TAPE_MINUTES;
    if (!is_on_a_tape) return FAIL(error, "the configuration's tape position is not on any tape");
    if (!basic_can_start(config, error)) return false;
    if (!file_is_sound(&config->cartridge, error)) return false;
    if (!file_is_sound(&config->card, error)) return false;
    if (!file_is_sound(&config->firmware[HANEDA_FIRMWARE_SF7000_IPL], error)) return false;
    if (is_teradrive(config)) return true;
    return media_suit_console(config, error);
}

static bool parts_fit(const haneda_config *config, const haneda_file *rom, const haneda_identity *identity,
                      haneda_error *error) {
    const machine_model *model = machine_model_of(identity->model);
    const cartridge_board *board = cartridge_board_of(identity->board);
    if (rom->size > board->largest_rom)
        return FAIL(error, "%s is too large for the %s board: it has %zu bytes, and the board holds %zuK",
                    file_label(rom), board->name, rom->size, board->largest_rom / KIB);
    if ((identity->board == HANEDA_BOARD_MEGA_DRIVE) != (identity->model == HANEDA_MODEL_MEGA_DRIVE))
        return FAIL(error, "the %s board does not fit the %s's slot", board->name, model->name);
    if (board->needs_refresh && identity->model != HANEDA_MODEL_SC3000)
        return FAIL(error,
                    "the %s board has DRAM, and the %s's slot lacks the signals to refresh it; use --machine sc3000",
                    board->name, model->name);
    if (config->card.bytes && !model->has_card_slot)
        return FAIL(error, "the %s has no card slot; mark3 and sms have", model->name);
    for (int i = 0; i < HANEDA_ATTACH_COUNT; i++)
        if (identity->attach[i] && !model->accepts[i])
            return FAIL(error, "the %s has nowhere to attach the %s", model->name,
                        haneda_name(HANEDA_NAMES_ATTACHMENT, i));
    return true;
}

/* ---- The catalogue ---- */

/* The catalogue has two-chip cartridges with the first chip's mirrors filled in. */
static const catalogue_entry *find_with_mirrors(const haneda_file *rom) {
    enum { SECOND_CHIP_AT = 32 * KIB, SECOND_CHIP_MOST = 8 * KIB };
    size_t first_size = cartridge_first_chip_size(rom->size);
    if (rom->size <= first_size || first_size == SECOND_CHIP_AT) return NULL;
    size_t second_size = rom->size - first_size;
    if (second_size > SECOND_CHIP_MOST) return NULL;
    uint8_t image[SECOND_CHIP_AT + SECOND_CHIP_MOST];
    const uint8_t *bytes = rom->bytes;
    for (size_t at = 0; at < SECOND_CHIP_AT; at++) image[at] = bytes[at % first_size];
    for (size_t at = SECOND_CHIP_AT; at < sizeof image; at++) image[at] = bytes[first_size + at % second_size];
    return catalogue_find(checksum_crc32(image, sizeof image), sizeof image);
}

static const catalogue_entry *find_known(const haneda_config *config, const haneda_file *rom, uint32_t crc32,
                                         const haneda_file *original) {
    const catalogue_entry *known = catalogue_find(crc32, rom->size);
    if (!known) known = find_with_mirrors(rom);
    if (!known && config->patch.bytes && original->size == rom->size)
        known = catalogue_find(checksum_crc32(original->bytes, original->size), original->size);
    return known;
}

/* ---- What is settled without running the program. Each leaves its field as AUTO otherwise. ---- */

static void set_model(haneda_identity *identity, haneda_model model, haneda_evidence by, const char *reason) {
    identity->model = model;
    identity->model_decision = (haneda_decision){.by = by, .reason = reason};
}

static void set_board(haneda_identity *identity, haneda_board board, haneda_evidence by, const char *reason) {
    identity->board = board;
    identity->board_decision = (haneda_decision){.by = by, .reason = reason};
}

static bool has_room(haneda_model choice, const haneda_config *config) {
    const machine_model *model = machine_model_of(choice);
    for (int i = 0; i < HANEDA_ATTACH_COUNT; i++)
        if (config->attach[i] && !model->accepts[i]) return false;
    if (config->card.bytes && !model->has_card_slot) return false;
    return choice == HANEDA_MODEL_SC3000 || !needs_computer(config);
}

static void settle_model(const haneda_config *config, const haneda_file *rom, const catalogue_entry *known,
                         haneda_identity *identity) {
    if (config->model)
        set_model(identity, config->model, HANEDA_BY_OVERRIDE, "you chose it");
    else if (known && has_room(known->model, config))
        set_model(identity, known->model, HANEDA_BY_CHECKSUM, "the dump is a known one");
    else if (needs_computer(config) && config->basic.is_wanted)
        set_model(identity, HANEDA_MODEL_SC3000, HANEDA_BY_CONTENT, "BASIC needs it");
    else if (needs_computer(config))
        set_model(identity, HANEDA_MODEL_SC3000, HANEDA_BY_CONTENT, "a tape, disk or printer needs it");
    else if (config->board == HANEDA_BOARD_MEGA_DRIVE)
        set_model(identity, HANEDA_MODEL_MEGA_DRIVE, HANEDA_BY_OVERRIDE, "that board needs it");
    else if (md_content_clue(rom))
        set_model(identity, HANEDA_MODEL_MEGA_DRIVE, HANEDA_BY_CONTENT, md_content_clue(rom));
    else if (rom_survivors_board(rom))
        set_model(identity, HANEDA_MODEL_SC3000, HANEDA_BY_CONTENT, "it is a Survivors cartridge");
    else if (config->board && cartridge_board_of(config->board)->needs_refresh)
        set_model(identity, HANEDA_MODEL_SC3000, HANEDA_BY_OVERRIDE, "that board needs it");
}

static void set_mega_drive_board(haneda_identity *identity) {
    set_board(identity, HANEDA_BOARD_MEGA_DRIVE, HANEDA_BY_CONTENT, "its header says what RAM and mapper it has");
}

static bool settle_board(const haneda_config *config, const haneda_file *rom, const catalogue_entry *known,
                         haneda_identity *identity, haneda_error *error) {
    if (config->board) {
        set_board(identity, config->board, HANEDA_BY_OVERRIDE, "you chose it");
    } else if (identity->model == HANEDA_MODEL_MEGA_DRIVE) {
        set_mega_drive_board(identity);
    } else if (known) {
        if (!known->board)
            return FAIL(error, "%s is %s, whose mapper Haneda does not have", file_label(rom), known->title);
        haneda_board board = known->size == rom->size ? known->board : HANEDA_BOARD_TWO_CHIP;
        set_board(identity, board, HANEDA_BY_CHECKSUM, "the dump is a known one");
    } else if (identity->model == HANEDA_MODEL_ARCADE) {
        set_board(identity, HANEDA_BOARD_ROM, HANEDA_BY_DEFAULT, "the arcade board has only ROM sockets");
    } else if (firmware_is_ours(rom) || rom_survivors_board(rom)) {
        identity->board = rom_likely_board(rom, &identity->board_decision);
    }
    return true;
}

/* ---- The rest, by a trial run ---- */

/* A port of an MSX game may put its 8K to use only after the trial has ended. */
static void add_likely_expander(const haneda_file *rom, haneda_identity *identity) {
    const eight_bit_board *console = machine_model_of(identity->model)->board;
    if (identity->board != HANEDA_BOARD_ROM || console->ram_size >= 8 * KIB || !rom_wants_8k_expander(rom)) return;
    set_board(identity, HANEDA_BOARD_EXPANDER_B, HANEDA_BY_CONTENT, "$2000-$3FFF is blank, and it stores above $D000");
}

static void set_up_as_ipl(haneda_identity *identity, const char *reason) {
    set_model(identity, HANEDA_MODEL_SC3000, HANEDA_BY_CONTENT, reason);
    set_board(identity, HANEDA_BOARD_SF7000, HANEDA_BY_CONTENT, reason);
    identity->attach[HANEDA_ATTACH_SF7000] = true;
}

static void decide_by_trial(const haneda_config *config, const haneda_file *rom, haneda_identity *identity) {
    bool board_is_open = !identity->board;
    program_needs needs = {.has_ended = true};
    if (!firmware_is_ours(rom))
        needs = identity->model ? needs_of_cartridge(rom) : needs_of_program(rom, identity->board);
    memcpy(identity->clues, needs.clues, sizeof identity->clues);
    if (needs.why_sf7000 && board_is_open && has_room(HANEDA_MODEL_SC3000, config)) {
        set_up_as_ipl(identity, needs.why_sf7000);
        return;
    }
    if (board_is_open) set_board(identity, needs.board, needs.board_decision.by, needs.board_decision.reason);
    if (!identity->model) model_choose(config, rom, &needs, identity);
    if (identity->model == HANEDA_MODEL_SMS && needs.uses_fm_only_in_japan) identity->region = HANEDA_REGION_JAPAN;
    if (!board_is_open) return;
    if (identity->model == HANEDA_MODEL_MEGA_DRIVE)
        set_mega_drive_board(identity);
    else
        add_likely_expander(rom, identity);
}

/* ---- What follows from the model ---- */

static haneda_region choose_region(const haneda_config *config, const haneda_file *rom, const catalogue_entry *known,
                                   const haneda_identity *identity) {
    if (config->region) return config->region;
    if (identity->region) return identity->region;
    if (known && known->region && known->model == identity->model && has_room(known->model, config))
        return known->region;
    if (identity->model == HANEDA_MODEL_MEGA_DRIVE) return md_header_region(rom);
    return identity->model == HANEDA_MODEL_SMS ? HANEDA_REGION_USA : HANEDA_REGION_JAPAN;
}

static void add_attachments(const haneda_config *config, const haneda_file *rom, haneda_identity *identity) {
    bool *attach = identity->attach;
    if (!config->model && identity->model == HANEDA_MODEL_MARK_III) attach[HANEDA_ATTACH_FM] = true;
    if (identity->model == HANEDA_MODEL_MEGA_DRIVE && md_header_lists_six_buttons(rom))
        attach[HANEDA_ATTACH_SIX_BUTTON_PADS] = true;
    if (wants_sf7000(config)) attach[HANEDA_ATTACH_SF7000] = true;
    if (wants_keyboard(config) && identity->model != HANEDA_MODEL_SC3000) attach[HANEDA_ATTACH_SK1100] = true;
}

static bool identify_teradrive(const haneda_config *config, const haneda_file *original, haneda_identity *identity,
                               haneda_error *error) {
    const haneda_file *rom = &config->cartridge;
    if (!teradrive_identify(config, identity, error)) return false;
    if (!rom->bytes) return true;
    const catalogue_entry *known = catalogue_find(identity->crc32, rom->size);
    if (known) identity->title = known->title;
    md_recognise(rom, original, known, identity);
    if (!md_check_parts(config, rom, identity, error)) return false;
    return cheat_cartridge_identify(config, identity, error);
}

bool identify_media(const haneda_config *config, const haneda_file *original, haneda_identity *identity,
                    haneda_error *error) {
    if (!config_is_sound(config, error)) return false;
    haneda_config media = with_firmware(config);
    const haneda_file *rom = media.cartridge.bytes ? &media.cartridge : &media.card;
    if (file_is_lfs_pointer(rom))
        return FAIL(error, "%s is a Git LFS pointer, not the program; `git lfs pull` fetches the real file",
                    file_label(rom));
    if (is_teradrive(config)) return identify_teradrive(config, original, identity, error);

    *identity = (haneda_identity){.crc32 = checksum_crc32(rom->bytes, rom->size), .size = rom->size};
    memcpy(identity->attach, config->attach, sizeof identity->attach);
    const catalogue_entry *known = find_known(config, rom, identity->crc32, original);
    if (known) identity->title = known->title;
    if (firmware_is_ours(rom)) identity->crc32 = 0;

    settle_model(&media, rom, known, identity);
    if (!settle_board(&media, rom, known, identity, error)) return false;
    if (!identity->model || !identity->board) decide_by_trial(&media, rom, identity);
    if (media.board != config->board)
        set_board(identity, media.board, HANEDA_BY_DEFAULT, "it is what starts with no cartridge");
    identity->region = choose_region(&media, rom, known, identity);
    if (identity->model == HANEDA_MODEL_MEGA_DRIVE) known = md_recognise(rom, original, known, identity);
    if (!md_check_parts(config, rom, identity, error)) return false;
    if (!cheat_cartridge_identify(config, identity, error)) return false;
    add_attachments(&media, rom, identity);
    controllers_choose(&media, known, identity);
    return parts_fit(&media, rom, identity, error);
}
