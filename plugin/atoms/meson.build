atoms_sources = files('atom_reader.c', 'atom_writer.c')
