package dev.basalt.tpch.logic;

import java.sql.Connection;
import java.sql.SQLException;

/** Opens a new, empty database. */
public interface Connector {
  Connection open() throws SQLException;
}
