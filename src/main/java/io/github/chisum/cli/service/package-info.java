/** The process that stays alive for a Python session. */
@NullMarked
package io.github.chisum.cli.service;

import org.jspecify.annotations.NullMarked;
