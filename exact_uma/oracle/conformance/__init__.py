"""Put an implementation through vectors, and judge its replies by spec/protocol.md."""
