<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="shop.BookMapper">
  <select id="search">
    select * from shop_book
    <where>
      <if test="text != null and text.trim() != ''">
        <!-- Escaped, so that a % or _ in the search stands for itself. -->
        <bind name="pattern" value="'%' + text.trim().replace('!', '!!').replace('%', '!%').replace('_', '!_') + '%'"/>
        (lower(title) like lower(#{pattern}) escape '!' or lower(author) like lower(#{pattern}) escape '!')
      </if>
      <if test="genre != null and genre != ''">and genre = #{genre}</if>
    </where>
  </select>
</mapper>
