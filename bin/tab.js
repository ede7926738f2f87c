#!/usr/bin/env node
import '../dist/cli/tab.js';
