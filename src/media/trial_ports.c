#include "media/trial_ports.h"

#include "base/compiler.h"

enum {
    PORT_MEMORY_CONTROL = 0x3E,
    PORT_IO_CONTROL = 0x3F,
    PORT_FIRST_INPUT = 0xC0,
    PORT_PPI = 0xDC,
    PORT_SF7000_PPI_CONTROL = 0xE7,
    PORT_FM_ADDRESS = 0xF0,
    PORT_FM_DATA = 0xF1,
    PORT_FM_CONTROL = 0xF2,
};

enum { PPI_ADDRESS = 0x03, PPI_MODE_WORD = 0x80, PPI_USUAL_MODE = 0x92, ROW_BITS = 0x07, PAD_ROW = 7 };
enum { NOTHING_PRESSED = 0xFF };

/* Both pads, as they lie across ports $DC and $DD. */
enum { UP = 0x01, DOWN = 0x02, LEFT = 0x04, RIGHT = 0x08, BUTTON_1 = 0x10, BUTTON_2 = 0x20, SECOND_PAD_SHIFT = 6 };

/* The low nibble of port $3F makes pins inputs. The high one has their levels as outputs. */
enum { ALL_INPUTS = 0x0F, TH_1_IS_INPUT = 0x02, TH_2_IS_INPUT = 0x08, LEVEL_SHIFT = 4 };

void trial_ports_init(trial_ports *ports, bool has_keyboard, bool is_japanese) {
    *ports = (trial_ports){.has_keyboard = has_keyboard, .is_japanese = is_japanese, .io_control = ALL_INPUTS};
    i8255_reset(&ports->ppi);
    i8255_write(&ports->ppi, I8255_CONTROL, PPI_USUAL_MODE);
    i8255_write(&ports->ppi, I8255_C, PAD_ROW);
}

/* Presses and lets go of each in turn, to get past title screens. Never Pause, which not every program is ready for. */
void trial_ports_begin_frame(trial_ports *ports, unsigned frame) {
    enum { FRAMES_HELD = 6 };
    static const unsigned presses[] = {
        BUTTON_1,
        BUTTON_2,
        BUTTON_1,
        RIGHT,
        BUTTON_1 | BUTTON_2,
        DOWN,
        BUTTON_1,
        LEFT,
        UP,
        BUTTON_1 << SECOND_PAD_SHIFT,
        BUTTON_2 << SECOND_PAD_SHIFT,
    };
    unsigned step = frame / FRAMES_HELD;
    unsigned pressed = step % 2 ? presses[step / 2 % COUNT_OF(presses)] : 0;
    ports->pad_lines = ~pressed;
}

static bool is_ppi(uint8_t port) { return (port & ~PPI_ADDRESS) == PORT_PPI; }

static unsigned key_row(const trial_ports *ports) { return i8255_pins(&ports->ppi, I8255_C, 0xFF) & ROW_BITS; }

/* ---- Reads ---- */

/* A TH pin that is an output reads back its level, except on a Japanese machine. */
static bool th_is_high(const trial_ports *ports, unsigned is_input) {
    if (ports->io_control & is_input) return true;
    return !ports->is_japanese && ports->io_control & is_input << LEVEL_SHIFT;
}

static uint8_t read_pads(trial_ports *ports, uint8_t port) {
    enum { TH_1_LINE = 0x40, TH_2_LINE = 0x80 };
    if (!(port & 1)) return (uint8_t)ports->pad_lines;
    if (~ports->io_control & ALL_INPUTS) ports->found.reads_pad_outputs = true;
    unsigned lines = ports->pad_lines >> 8;
    if (!th_is_high(ports, TH_1_IS_INPUT)) lines &= ~TH_1_LINE;
    if (!th_is_high(ports, TH_2_IS_INPUT)) lines &= ~TH_2_LINE;
    return (uint8_t)lines;
}

/* A value that is read back was a test of whether there is a PPI, and not the choice of a row. */
static uint8_t read_port_c(trial_ports *ports, uint8_t port) {
    ports->found.probes_keyboard = true;
    ports->has_picked_key_row = false;
    return ports->has_keyboard ? i8255_read(&ports->ppi, I8255_C, 0xFF) : read_pads(ports, port);
}

uint8_t trial_ports_read(trial_ports *ports, uint8_t port) {
    enum { UNDRIVEN = 0xFF, FM_UNDRIVEN_BITS = 0xF8 };
    if (port < PORT_FIRST_INPUT) return UNDRIVEN;
    if (port == PORT_FM_CONTROL) {
        ports->found.uses_fm = true;
        return FM_UNDRIVEN_BITS | ports->fm_control;
    }
    if (port == PORT_PPI + I8255_C) return read_port_c(ports, port);
    if (ports->has_picked_key_row)
        ports->found.scans_keyboard = true;
    else
        ports->found.reads_pads = true;
    if (ports->has_keyboard && key_row(ports) != PAD_ROW) return NOTHING_PRESSED;
    return read_pads(ports, port);
}

/* ---- Writes ---- */

/* A mode word clears port C, and so picks row 0 without meaning to. */
static void write_ppi(trial_ports *ports, unsigned address, uint8_t value) {
    if (address < I8255_C) return;
    i8255_write(&ports->ppi, address, value);
    bool sets_mode = address == I8255_CONTROL && value & PPI_MODE_WORD;
    ports->has_picked_key_row = !sets_mode && key_row(ports) != PAD_ROW;
}

static bool makes_port_c_an_output(uint8_t control) {
    enum { PORT_C_INPUTS = 0x09 };
    return (control & (PPI_MODE_WORD | PORT_C_INPUTS)) == PPI_MODE_WORD;
}

/* Turning the pads off around a test for FM is a habit, which needs no Master System. */
static void write_memory_control(trial_ports *ports, uint8_t value, bool runs_from_ram) {
    enum { RAM_OFF = 0x10, CARTRIDGE_OFF = 0x40 };
    if (value & CARTRIDGE_OFF && !runs_from_ram)
        ports->found.switches_itself_off = true;
    else if (value & (CARTRIDGE_OFF | RAM_OFF))
        ports->found.switches_memory = true;
}

void trial_ports_write(trial_ports *ports, uint8_t port, uint8_t value, bool runs_from_ram) {
    switch (port) {
    case PORT_MEMORY_CONTROL: write_memory_control(ports, value, runs_from_ram); break;
    case PORT_IO_CONTROL: ports->io_control = value; break;
    case PORT_SF7000_PPI_CONTROL: ports->found.sets_up_sf7000 |= makes_port_c_an_output(value); break;
    case PORT_FM_ADDRESS: ports->wrote_fm_address = true; break;
    case PORT_FM_DATA: ports->found.uses_fm |= ports->wrote_fm_address; break;
    case PORT_FM_CONTROL:
        ports->found.uses_fm = true;
        ports->fm_control = value & 1;
        break;
    default:
        if (is_ppi(port)) write_ppi(ports, port & PPI_ADDRESS, value);
        break;
    }
}
