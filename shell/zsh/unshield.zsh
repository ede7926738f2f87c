{ options=("${_tab_options[@]}"); \builtin unset _tab_options; }
