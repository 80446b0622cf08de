-- phpMyAdmin SQL Dump
-- Not made by phpMyAdmin: written in the form of its export.
--
-- Host: 127.0.0.1

SET SQL_MODE = "NO_AUTO_VALUE_ON_ZERO";
SET AUTOCOMMIT = 0;
START TRANSACTION;
SET time_zone = "+00:00";


/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET @OLD_CHARACTER_SET_RESULTS=@@CHARACTER_SET_RESULTS */;
/*!40101 SET @OLD_COLLATION_CONNECTION=@@COLLATION_CONNECTION */;
/*!40101 SET NAMES utf8mb4 */;

--
-- Database: `shop`
--

DELIMITER $$
--
-- Procedures
--
CREATE DEFINER=CURRENT_USER PROCEDURE `add_note` (IN `words` TEXT)   BEGIN
  -- It's added; twice.
  INSERT INTO note (body) VALUES (words);
  INSERT INTO note (body) VALUES ('$$;');
END$$

--
-- Functions
--
CREATE DEFINER=CURRENT_USER FUNCTION `doubled` (`n` INT) RETURNS INT(11) DETERMINISTIC RETURN n * 2$$

DELIMITER ;

-- --------------------------------------------------------

--
-- Table structure for table `log`
--

CREATE TABLE `log` (
  `note_id` int(11) NOT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `log`
--

INSERT INTO `log` (`note_id`) VALUES
(0);

-- --------------------------------------------------------

--
-- Stand-in structure for view `note_count`
-- (See below for the actual view)
--
CREATE TABLE `note_count` (
`total` bigint(21)
);

-- --------------------------------------------------------

--
-- Table structure for table `note`
--

CREATE TABLE `note` (
  `id` int(11) NOT NULL,
  `body` text DEFAULT NULL COMMENT 'it''s; free',
  `bytes` blob DEFAULT NULL,
  `flag` bit(1) NOT NULL DEFAULT b'0',
  `written` timestamp(6) NULL DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;

--
-- Dumping data for table `note`
--

INSERT INTO `note` (`id`, `body`, `bytes`, `flag`, `written`) VALUES
(0, 'it\'s \"so\"; \\ -- /* # ? ${x}\r\nDELIMITER $$\n\0😀', 0x00ff275c, b'1', '2001-09-09 01:46:40.123456'),
(1, '', '', b'0', NULL);

--
-- Triggers `note`
--
DELIMITER $$
CREATE TRIGGER `note_added` AFTER INSERT ON `note` FOR EACH ROW BEGIN
  IF NEW.body <> ';' THEN
    INSERT INTO log VALUES (NEW.id);
  END IF;
END
$$
DELIMITER ;

-- --------------------------------------------------------

--
-- Structure for view `note_count`
--
DROP TABLE IF EXISTS `note_count`;

CREATE ALGORITHM=UNDEFINED DEFINER=CURRENT_USER SQL SECURITY DEFINER VIEW `note_count`  AS SELECT count(0) AS `total` FROM `note` ;

--
-- Indexes for table `note`
--
ALTER TABLE `note`
  ADD PRIMARY KEY (`id`);

--
-- AUTO_INCREMENT for table `note`
--
ALTER TABLE `note`
  MODIFY `id` int(11) NOT NULL AUTO_INCREMENT, AUTO_INCREMENT=7;

--
-- Constraints for table `log`
--
ALTER TABLE `log`
  ADD CONSTRAINT `log_ibfk_1` FOREIGN KEY (`note_id`) REFERENCES `note` (`id`);
COMMIT;

/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
/*!40101 SET CHARACTER_SET_RESULTS=@OLD_CHARACTER_SET_RESULTS */;
/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;
