flaot4 main() : SV_Target { return 0; }
