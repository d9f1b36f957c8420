fn main() {
    kartspec_codegen::build("specs");
}
