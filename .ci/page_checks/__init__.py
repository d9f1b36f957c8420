"""The parts of .ci/checks/page. Each function in a module's CHECKS gets a visit of its own."""
