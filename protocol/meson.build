protocol_dep = dsp_dep
