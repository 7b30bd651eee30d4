if not lv2_dep.found()
  subdir_done()
endif

# Each major version of Ardour has a folder of its own.
foreach version : ['7', '8', '9']
  install_data('plimsoll_add_tracks.lua', install_dir: get_option('datadir') / 'ardour' + version / 'scripts')
endforeach
