views_sources = files('arrangement.c', 'parts.c')
subdir('common')
subdir('levels')
subdir('programme')
subdir('history')
subdir('mix')

views_lib = static_library('views', views_sources, dependencies: draw_dep)
views_dep = declare_dependency(link_with: views_lib, dependencies: draw_dep)
