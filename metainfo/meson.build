install_data('org.plimsoll.Plimsoll.metainfo.xml', install_dir: get_option('datadir') / 'metainfo')
