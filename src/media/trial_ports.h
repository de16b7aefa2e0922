/* The ports of a trial run that are not the VDP's: pads that press themselves, and whatever a program may look for. */
#ifndef HANEDA_MEDIA_TRIAL_PORTS_H
#define HANEDA_MEDIA_TRIAL_PORTS_H

#include "chip/i8255.h"

typedef struct {
    bool reads_pads;
    bool probes_keyboard; /* reads the PPI's port C back */
    bool scans_keyboard;  /* picks one of its rows, and reads the keys */
    bool sets_up_sf7000;  /* takes charge of its PPI's port C, which works the ROM and the drive */
    bool uses_fm;
    bool reads_pad_outputs;   /* drives the pad ports' pins through port $3F, and reads them back */
    bool switches_memory;     /* through port $3E, in a way that a Master System survives */
    bool switches_itself_off; /* turns off the cartridge that it runs from, which only a Mark III ignores */
} port_findings;

typedef struct {
    /* Configuration */
    bool has_keyboard, is_japanese;

    port_findings found;
    unsigned pad_lines;
    i8255 ppi;
    bool has_picked_key_row;
    uint8_t fm_control, io_control;
    bool wrote_fm_address;
} trial_ports;

void trial_ports_init(trial_ports *ports, bool has_keyboard, bool is_japanese);
void trial_ports_begin_frame(trial_ports *ports, unsigned frame);
uint8_t trial_ports_read(trial_ports *ports, uint8_t port);
void trial_ports_write(trial_ports *ports, uint8_t port, uint8_t value, bool runs_from_ram);

#endif
