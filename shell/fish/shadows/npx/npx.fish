builtin functions -q _tab_register; and _tab_register npx
