fn main() -> std::process::ExitCode {
    lamtr::main()
}
