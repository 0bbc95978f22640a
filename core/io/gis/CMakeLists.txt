pipewright_module(. NAME gis USES pipewright_io)
