var parser = new ScannerlessPascalParser();

Worker.Serve(text => parser.TryParse(text, out _, out _) ? 1 : Worker.Rejected);
